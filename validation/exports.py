"""Loads a folder's draws as docs/exports.md says, and prints what ArviZ makes of each variable."""

import sys

import arviz as az
import pandas as pd
import xarray as xr

folder, layout = sys.argv[1:]
if layout == "chains":
    data = az.from_cmdstan(f"{folder}/draws-chain-*.csv")
    names = pd.read_csv(f"{folder}/draws-chain-1.csv", nrows=0).columns
    columns = [data.sample_stats[name[:-2]] if name.endswith("__") else data.posterior[name] for name in names]
else:
    table = pd.read_csv(f"{folder}/draws.csv", index_col=[0, 1], float_precision="round_trip")
    data = table.drop(columns=".draw").rename_axis(["chain", "draw"]).to_xarray()
    columns = list(data.values())

print(az.__version__, columns[0].sizes["chain"], columns[0].sizes["draw"])
for column in columns:
    one = xr.Dataset({"x": column.astype(float)})
    found = [one.mean(), az.rhat(one), az.ess(one), az.ess(one, method="tail", prob=(0.05, 0.95)), az.mcse(one)]
    print(*(float(value["x"]) for value in found))
