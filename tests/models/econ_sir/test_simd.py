import zlib
from pathlib import Path

import numba
import numpy as np
import pytest

from models.econ_sir import kernel, simd


@numba.njit(boundscheck=True)
def interpolate(lane, table, starts, parts):
    first, second = np.zeros(len(parts)), np.zeros(len(parts))
    simd.interpolate_four(lane, table, starts, parts, first, second)
    return first, second


def test_the_kernel_is_compiled_again_when_its_instructions_change():
    source = Path(simd.__file__).read_text(encoding="utf-8")
    assert f"{zlib.crc32(source.encode()):08x}" == kernel.SIMD_CHECKSUM


def test_four_lanes_are_interpolated_and_no_others():
    random = np.random.default_rng(3)
    table, rows, parts = random.random((50, 4)), random.permutation(50)[:9], random.random(9)
    expected = np.zeros((9, 2))
    expected[3:7] = (table[rows, :2] + parts[:, None] * table[rows, 2:])[3:7]
    found = interpolate(3, table.ravel(), 4 * rows.astype(np.uint32), parts)
    np.testing.assert_allclose(np.transpose(found), expected, rtol=1e-14)


@pytest.mark.parametrize(("lane", "start"), [(1, 0), (0, 5)])
def test_bounds_checks_reach_the_lanes_and_the_table(lane, start):
    with pytest.raises(IndexError):
        interpolate(lane, np.zeros(8), np.full(4, start, np.uint32), np.zeros(4))


def test_a_table_with_gaps_is_refused():
    with pytest.raises(numba.TypingError):
        interpolate(0, np.zeros(16)[::2], np.zeros(4, np.uint32), np.zeros(4))
