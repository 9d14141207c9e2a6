"""Runs Stone Soup's GM-PHD filter on the scene, settings and frames that it reads as JSON.

Prints the CPU seconds of the filter's loop and each frame's components.
"""

import json
import math
import sys
import time
from datetime import datetime, timedelta

import numpy as np
import stonesoup
from stonesoup.hypothesiser.distance import DistanceHypothesiser
from stonesoup.hypothesiser.gaussianmixture import GaussianMixtureKDTreeHypothesiser
from stonesoup.measures import Mahalanobis
from stonesoup.mixturereducer.gaussianmixture import GaussianMixtureReducer
from stonesoup.models.measurement.linear import LinearGaussian
from stonesoup.models.transition.linear import CombinedLinearGaussianTransitionModel, ConstantVelocity
from stonesoup.predictor.kalman import KalmanPredictor
from stonesoup.types.detection import Detection
from stonesoup.types.state import TaggedWeightedGaussianState
from stonesoup.updater.kalman import KalmanUpdater
from stonesoup.updater.pointprocess import PHDUpdater

# In sides of the window: a Gaussian this wide is even over it to 0.3 %.
BIRTH_SD = 10
# In the noise's standard deviations: the coarse gate of the tree that speeds up merging.
MERGE_REACH = 20


def birth_component(scene, undetected, timestamp):
    """One component with the density of `undetected` objects spread evenly over the window.

    Stone Soup drops a birth component that is missed, so its mass outside the window does no harm.
    """
    side, speed_sd = scene["side"], scene["speedSd"]
    # It multiplies detected births by the survival probability, which is undone here.
    weight = undetected * 2 * math.pi * BIRTH_SD**2 / scene["survival"]
    return TaggedWeightedGaussianState(
        [side / 2, 0, side / 2, 0],
        np.diag([(BIRTH_SD * side) ** 2, speed_sd**2] * 2),
        weight=weight,
        tag=TaggedWeightedGaussianState.BIRTH,
        timestamp=timestamp,
    )


def run(scene, settings, frames):
    noise_sd = scene["noiseSd"]
    sensor = LinearGaussian(ndim_state=4, mapping=(0, 2), noise_covar=noise_sd**2 * np.eye(2))
    predictor = KalmanPredictor(CombinedLinearGaussianTransitionModel([ConstantVelocity(scene["motionSd"] ** 2)] * 2))
    kalman = KalmanUpdater(sensor)
    hypothesiser = GaussianMixtureKDTreeHypothesiser(
        hypothesiser=DistanceHypothesiser(predictor, kalman, Mahalanobis(), missed_distance=settings["gate"]),
        predictor=predictor,
        updater=kalman,
        # It multiplies a variance, which is at least the noise's, so the tree keeps all that the gate would.
        max_distance_covariance_multiplier=settings["gate"] / noise_sd,
        order_by_detection=True,
    )
    updater = PHDUpdater(
        kalman,
        clutter_spatial_density=scene["clutter"] / scene["side"] ** 2,
        prob_detection=scene["detection"],
        prob_survival=scene["survival"],
    )
    reducer = GaussianMixtureReducer(
        prune_threshold=settings["prune"],
        merge_threshold=settings["merge"] ** 2,
        kdtree_max_distance=MERGE_REACH * noise_sd,
    )

    components, undetected, seconds, mixtures = [], scene["initial"], 0, []
    for number, frame in enumerate(frames):
        timestamp = datetime(2000, 1, 1) + timedelta(seconds=number)
        detections = {
            Detection([x, y], timestamp=timestamp, measurement_model=sensor) for x, y in zip(frame["x"], frame["y"])
        }
        components.append(birth_component(scene, undetected, timestamp))

        started = time.process_time()
        hypotheses = hypothesiser.hypothesise(components, detections, timestamp)
        components = list(reducer.reduce(updater.update(hypotheses).components))
        seconds += time.process_time() - started

        # Births that were missed are carried into the next frame's, as in Stipple's background.
        undetected = undetected * (1 - scene["detection"]) * scene["survival"] + scene["birth"]
        mixtures.append(
            {
                "weight": [float(component.weight) for component in components],
                "x": [float(component.state_vector[0, 0]) for component in components],
                "y": [float(component.state_vector[2, 0]) for component in components],
            }
        )
    return {"version": stonesoup.__version__, "seconds": seconds, "mixtures": mixtures}


json.dump(run(**json.load(sys.stdin)), sys.stdout)
