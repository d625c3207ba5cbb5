"""Each estimator on simulated data, and its errors against statsmodels'."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from statsmodels.miscmodels.ordinal_model import OrderedModel

from service.evidence.estimators import EACH_ROW, Regression, least_squares, ordered_logit

TRUE = {"order": -0.5, "trait": 0.3}


def simulated(seed, states=30, weeks=8, each=20):
    """Orders come sooner where the outcome is high, and the outcome rises with the weeks."""
    random = np.random.default_rng(seed)
    state, week = np.indices((states, weeks, each))[:2].reshape(2, -1)
    level = random.normal(size=states)
    start = weeks / 2 - 1.5 * level + random.normal(size=states)
    table = pd.DataFrame({"state": state, "week": week, "order": 1.0 * (week >= start[state])})
    table["trait"] = random.normal(size=len(table))
    index = table[list(TRUE)] @ pd.Series(TRUE) + level[state] + 0.2 * week
    table["amount"] = index + random.normal(size=len(table))
    table["answer"] = np.digitize(index + random.logistic(size=len(table)), [0, 1.5, 3])
    table["yes"] = 1.0 * (table["answer"] > 1)
    return table.assign(weight=random.integers(1, 4, len(table)))


def two_way(outcome, **settings):
    return Regression(outcome, list(TRUE), (), ["state", "week"], [EACH_ROW, "state"], **settings)


def dummies(table):
    effects = pd.get_dummies(table[["state", "week"]].astype(str), drop_first=True, dtype=float)
    return table[list(TRUE)].join(effects)


def listed(figures):
    return pytest.approx(np.asarray(figures)[:2].tolist(), rel=2e-4)


@pytest.mark.parametrize(
    ("estimator", "outcome"),
    [(least_squares, "amount"), (ordered_logit, "answer"), (ordered_logit, "yes")],
)
def test_known_effects_are_recovered_only_with_the_fixed_effects(estimator, outcome):
    table = simulated(1, each=150)
    fit = estimator(table, two_way(outcome, weights="weight"))
    for term, truth in TRUE.items():
        assert abs(fit.values[term] - truth) < 3 * fit.errors[EACH_ROW][term] < 0.16
    assert estimator(table, Regression(outcome, list(TRUE))).values["order"] > 0


@pytest.mark.parametrize("effects", [True, False])
def test_least_squares_and_its_errors_are_those_of_a_regression_on_dummies(effects):
    table = simulated(2)
    pooled = Regression("amount", list(TRUE), clusters=[EACH_ROW, "state"])
    fit = least_squares(table, two_way("amount") if effects else pooled)
    design = sm.add_constant(dummies(table) if effects else table[list(TRUE)], prepend=False)
    model = sm.OLS(table["amount"], design)
    assert list(fit.values.values()) == listed(model.fit().params)
    assert list(fit.errors[EACH_ROW].values()) == listed(model.fit(cov_type="HC1").bse)
    by_state = model.fit(cov_type="cluster", cov_kwds={"groups": table["state"]})
    assert list(fit.errors["state"].values()) == listed(by_state.bse)
    assert fit.clusters == {EACH_ROW: len(table), "state": 30}


def test_the_weighted_ordered_logit_is_statsmodels_on_repeated_rows():
    table = simulated(3, states=6, weeks=4, each=30)
    fit = ordered_logit(table, two_way("answer", weights="weight"))
    repeated = table.loc[table.index.repeat(table["weight"])]
    model = OrderedModel(repeated["answer"], dummies(repeated.reset_index()).values, distr="logit")
    best = model.fit(method="bfgs", gtol=1e-7, maxiter=500, disp=False).params.to_numpy()
    assert list(fit.values.values()) == listed(best)
    # Its scores and Hessian are finite differences, so they share nothing with ours.
    bread, scores = np.linalg.inv(model.hessian(best)), pd.DataFrame(model.score_obs(best))
    for name, groups in ((EACH_ROW, repeated.index), ("state", repeated["state"])):
        sums = scores.groupby(groups.to_numpy()).sum().to_numpy()
        variance = len(sums) / (len(sums) - 1) * bread @ sums.T @ sums @ bread
        assert list(fit.errors[name].values()) == listed(np.sqrt(np.diag(variance)))


def test_with_two_outcomes_it_is_the_logit_with_clustered_errors():
    table = simulated(4)
    fit = ordered_logit(table, two_way("yes"))
    design = sm.add_constant(dummies(table), prepend=False)
    theirs = sm.Logit(table["yes"], design).fit(
        disp=False, cov_type="cluster", cov_kwds={"groups": table["state"]}
    )
    counted = np.sqrt((len(table) - design.shape[1]) / (len(table) - 1))
    assert list(fit.values.values()) == listed(theirs.params)
    assert list(fit.errors["state"].values()) == listed(counted * theirs.bse)


def test_errors_by_state_cover_a_shared_shock_and_errors_by_row_do_not():
    random, table = np.random.default_rng(5), simulated(5, states=40, each=3)
    table["order"] = table["state"] % 2
    regression = Regression("answer", ["order"], clusters=[EACH_ROW, "state"])
    covered = dict.fromkeys(regression.clusters, 0)
    for _ in range(100):
        noise = random.normal(size=40)[table["state"]] + random.logistic(size=len(table))
        fit = ordered_logit(table.assign(answer=np.digitize(noise, [-1, 1])), regression)
        for name in covered:
            covered[name] += abs(fit.values["order"]) < 2.02 * fit.errors[name]["order"]
    assert covered["state"] >= 88
    assert covered[EACH_ROW] < 80


@settings(max_examples=10)
@given(st.integers(0, 1000), st.floats(1e-3, 1e6))
def test_reversing_the_answers_turns_the_sign_and_the_weights_scale_is_nothing(seed, scale):
    table = simulated(seed, states=5, each=30)
    regression = Regression("answer", list(TRUE), effects=["state"], weights="weight")
    turned = table.assign(answer=-table["answer"], weight=scale * table["weight"])
    fit, other = ordered_logit(table, regression), ordered_logit(turned, regression)
    assert other.values == pytest.approx({k: -v for k, v in fit.values.items()}, abs=1e-5)
    assert other.errors[EACH_ROW] == pytest.approx(fit.errors[EACH_ROW], rel=1e-4)


@pytest.mark.parametrize("estimator", [least_squares, ordered_logit])
def test_rows_with_gaps_are_left_out_and_a_collinear_term_is_refused(estimator):
    table = simulated(6, states=6)
    gaps = table.assign(trait=table["trait"].mask(table.index < 7), unused=np.nan)
    assert estimator(gaps, two_way("answer")).observations == len(table) - 7
    with pytest.raises(Exception, match=r"combination of the others|absorbed"):
        estimator(table.assign(order=1.0 * (table["week"] > 3)), two_way("answer"))
