"""MEMD of the rows with the peer's defaults. Arguments: "PySDKit" or "MEMD-Python", and the modes to report."""

import harness

peer, modes = harness.arguments[0], int(harness.arguments[1])
channels = harness.rows()
memd = harness.need("pysdkit").MEMD() if peer == "PySDKit" else harness.need("MEMD_all").memd
seconds, found = harness.best(lambda: memd(channels), least_runs=1)
by_channel = found.transpose(2, 0, 1) if peer == "PySDKit" else found.swapaxes(0, 1)
harness.report(peer, seconds, by_channel[:, :modes])
