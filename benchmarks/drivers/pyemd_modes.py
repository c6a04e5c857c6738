"""EMD by PyEMD. Arguments: modes, sifts. Reports the first mode of each signal."""

import harness

modes, sifts = map(int, harness.arguments)
emd = harness.need("PyEMD").EMD(FIXE=sifts)
harness.race_each(harness.named("PyEMD", "EMD-signal"), lambda signal: emd.emd(signal, max_imf=modes), lambda imfs: imfs[0])
