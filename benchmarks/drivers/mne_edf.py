"""A whole EDF file read by MNE. Arguments: the file, and the stride of the samples to hand back."""

import harness

mne = harness.need("mne")
path, stride = harness.arguments
seconds, raw = harness.best(lambda: mne.io.read_raw_edf(path, preload=True, verbose="error"))
harness.report(f"MNE {mne.__version__}", seconds, raw.get_data()[:, :: int(stride)] * 1e6)
