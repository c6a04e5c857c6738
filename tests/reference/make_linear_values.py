"""Writes values/linear.json: what scikit-learn gives for lda, logistic, mrmr and the measures of agreement."""

import json
from pathlib import Path

import numpy as np
import sklearn
from numpy.typing import NDArray
from sklearn import metrics
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression

Rows = NDArray[np.float64]
Labels = NDArray[np.int64]

COLUMNS = 8
TEST_ROWS = 6


def make_rows(labels: Labels, seed: int) -> Rows:
    """Correlated columns of unlike scales, whose means follow the class."""
    rng = np.random.default_rng(seed)
    mixing = np.eye(COLUMNS) + 0.4 * rng.normal(size=(COLUMNS, COLUMNS))
    centres = 0.8 * rng.normal(size=(3, COLUMNS))
    rows = rng.normal(size=(len(labels), COLUMNS)) @ mixing + centres[labels]
    return np.asarray(rows * np.geomspace(0.2, 20, COLUMNS) + 3).round(3)


def mrmr_order(rows: Rows, labels: Labels) -> list[int]:
    """The first-order search of Peng, Long and Ding, on scikit-learn's mutual information."""
    scores = (rows - rows.mean(axis=0)) / rows.std(axis=0)
    levels = (np.sign(scores) * (np.abs(scores) > 1)).astype(int).T
    order: list[int] = []

    def merit(column: int) -> float:
        overlap = [metrics.mutual_info_score(levels[column], levels[taken]) for taken in order]
        return float(metrics.mutual_info_score(levels[column], labels) - np.mean(overlap or [0]))

    while len(order) < COLUMNS:
        order.append(max((column for column in range(COLUMNS) if column not in order), key=merit))
    return order


def make_case(labels: Labels, seed: int) -> dict[str, object]:
    rows = make_rows(labels, seed)
    train_rows = rows[TEST_ROWS:]
    train_labels = labels[TEST_ROWS:]
    exact = {"solver": "newton-cg", "tol": 1e-6, "max_iter": 1000}
    models = {
        "lda": LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
        "lda:shrinkage=0": LinearDiscriminantAnalysis(solver="lsqr"),
        "lda:shrinkage=0.3": LinearDiscriminantAnalysis(solver="lsqr", shrinkage=0.3),
        "logistic": LogisticRegression(**exact),
        "logistic:c=0.05:balanced": LogisticRegression(C=0.05, class_weight="balanced", **exact),
    }
    probabilities = {
        name: model.fit(train_rows, train_labels).predict_proba(rows[:TEST_ROWS]).round(9).ravel().tolist()
        for name, model in models.items()
    }
    predicted = models["lda:shrinkage=0.3"].predict(train_rows)
    return {
        "testRows": rows[:TEST_ROWS].ravel().tolist(),
        "trainRows": train_rows.ravel().tolist(),
        "trainLabels": train_labels.tolist(),
        "probabilities": probabilities,
        "mrmrOrder": mrmr_order(train_rows, train_labels),
        "predicted": predicted.tolist(),
        "balancedAccuracy": metrics.balanced_accuracy_score(train_labels, predicted),
        "kappa": metrics.cohen_kappa_score(train_labels, predicted),
        "mcc": metrics.matthews_corrcoef(train_labels, predicted),
    }


def main() -> None:
    members = {
        "source": f"scikit-learn {sklearn.__version__}: correlated normal clouds of unequal sizes",
        "tolerance": 1e-5,
        "two": make_case(np.resize([0, 1, 0], 60), seed=3),
        "three": make_case(np.resize([0, 1, 2, 0, 1, 0], 78), seed=4),
    }
    lines = [f'  "{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in members.items()]
    path = Path(__file__).parent / "values" / "linear.json"
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
