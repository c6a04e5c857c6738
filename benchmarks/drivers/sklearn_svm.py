"""An RBF SVM by scikit-learn on rows that end in their label. Arguments: C, gamma, and whether to fit probabilities."""

import harness

c, gamma, calibrate = harness.arguments
svm = harness.need("sklearn.svm").SVC(C=float(c), gamma=float(gamma), probability=calibrate == "True")
table = harness.rows()
features, labels = table[:, :-1].copy(), table[:, -1]
seconds, _ = harness.best(lambda: svm.fit(features, labels), least_runs=2)
harness.report(harness.named("scikit-learn", "scikit-learn"), seconds, svm.decision_function(features[:500]))
