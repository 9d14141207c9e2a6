// The stub runtime has this, though AssemblyScript's own declarations leave it out.
declare namespace heap {
  function reset(): void;
}
