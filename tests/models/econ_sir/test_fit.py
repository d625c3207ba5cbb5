import numpy as np
import pytest

from models.econ_sir import fit


@pytest.fixture(scope="module")
def invented(invent):
    truth = invent(60, transmission_fall=0.15, proxy_response=0.8)
    random, mean, areas = np.random.default_rng(1), fit.expected(truth), truth.areas
    observed = fit.Observed(
        areas.state,
        areas.is_county,
        areas.population,
        cases=random.poisson(mean["cases"]).astype(float),
        deaths=random.poisson(mean["deaths"]).astype(float),
        activity=mean["activity"] + random.normal(0, 0.03, mean["activity"].shape),
        order_levels=truth.order_levels,
    )
    return truth, observed, fit.fit(observed)


def test_the_fit_recovers_an_invented_country_from_its_noisy_reports(invented):
    truth, observed, fitted = invented
    areas = truth.areas
    assert fitted.converged
    found = fitted.country
    assert found.common.proxy_response == pytest.approx(0.8, abs=0.02)

    def lasting(country):
        return country.areas.transmission * (1 - country.common.transmission_fall)

    assert np.median(abs(lasting(found) / lasting(truth) - 1)) < 0.03
    assert np.corrcoef(found.areas.infection_cost, areas.infection_cost)[0, 1] > 0.7
    assert fit.expected(found)["deaths"].sum() == pytest.approx(observed.deaths.sum(), rel=0.03)


def test_the_fit_does_not_depend_on_rounding(invented):
    """Areas in another order, and visits changed in their seventh digit, round differently."""
    _, observed, fitted = invented
    turned = fit.Observed(*(column[..., ::-1] for column in observed))
    again = fit.fit(turned._replace(activity=turned.activity + 1e-7)).country
    for name in ("transmission", "infection_cost"):
        ours, theirs = getattr(fitted.country.areas, name), getattr(again.areas, name)
        assert theirs[::-1] == pytest.approx(ours, rel=0.005)


def test_the_link_to_jobs_is_recovered():
    output = np.random.default_rng(2).uniform(0.5, 1, (100, 4))
    shortfall, jobs = np.zeros(4), []
    for today in output:
        shortfall += 0.2 * (1 - today - shortfall)
        jobs.append(1 - 0.7 * shortfall)
    surveys = np.array([20, 50, 80])
    link, error = fit.fit_job_link(output, surveys, np.array(jobs)[surveys], np.arange(1.0, 5))
    assert (*link, error) == pytest.approx((0.7, 0.2, 0), abs=1e-9)
