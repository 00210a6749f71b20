import numpy as np
import pytest

from mbbc_core.data.table import learn_table
from mbbc_core.network.cpt import estimate_cpt
from mbbc_core.network.marginal import with_parents


@pytest.mark.parametrize("parents", [(), (18,), (18, 3, 12), (7, 3), (0, 12, 18, 7, 3)])
def test_summing_parents_out_equals_counting_without_them(sample, parents):
    table = learn_table(*sample("lymphography"))
    full = estimate_cpt(table, 13, (18, 3, 12, 0, 7), 0.5)
    counted = estimate_cpt(table, 13, parents, 0.5)
    np.testing.assert_array_equal(with_parents(full, parents).dense(), counted.dense())
