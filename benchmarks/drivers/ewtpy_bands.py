"""EWT by ewtpy at given cuts. Arguments: the cuts, in cycles a sample."""

import harness

cuts = harness.np.array(harness.arguments, dtype=float)
ewtpy = harness.need("ewtpy.ewtpy")

# ewtpy has no option for fixed cuts, so they take the place of its search. It counts them in bins of half the spectrum.
ewtpy.EWT_Boundaries_Detect = lambda spectrum, *_: 2 * cuts * spectrum.size
harness.race_each(harness.named("ewtpy", "ewtpy"), lambda signal: ewtpy.EWT1D(signal, N=len(cuts) + 1)[0], lambda bands: bands.T[:-1].ravel())
