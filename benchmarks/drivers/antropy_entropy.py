"""An entropy by AntroPy. Argument: the name of its function."""

import harness

antropy = harness.need("antropy")
harness.race_each(f"AntroPy {antropy.__version__}", getattr(antropy, harness.arguments[0]))
