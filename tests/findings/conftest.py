import numpy as np
import pandas as pd
import pytest

from mbbc_core import findings


def staff_table(n_rows=2000, seed=0):
    """Overtime raises leaving most, then youth. Pay and the car park follow from those, and add nothing."""
    random = np.random.default_rng(seed)
    overtime, age = random.random(n_rows) < 0.3, random.integers(20, 61, n_rows)
    odds = -2 + 2.2 * overtime - 0.06 * (age - 40)
    return pd.DataFrame(
        {
            "shoe_size": random.normal(41, 3, n_rows).round(1),
            "overtime": np.where(overtime, "Yes", "No"),
            "age": age,
            "years_worked": age - 20 + random.integers(0, 16, n_rows),
            "late_car_park": np.where(random.random(n_rows) < np.where(overtime, 0.7, 0.2), "often", "never"),
            "floor": random.choice(["first", "second", "third"], n_rows),
            "employer": "Acme",
            "left": np.where(random.logistic(size=n_rows) < odds, "Yes", "No"),
        }
    )


@pytest.fixture(scope="session")
def staff():
    return staff_table()


@pytest.fixture(scope="session")
def found(staff):
    return findings(staff, "left")


@pytest.fixture
def random():
    return np.random.default_rng(0)
