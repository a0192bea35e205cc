import pytest

from tests.engine.calculating import findings, words
from tests.engine.methods.tank.tanks import KINDS, tank

UNUSUAL = ("turnovers", "throughput")


@pytest.mark.parametrize("kind", KINDS)
def test_a_throughput_a_thousand_times_out_is_a_warning(kind):
    cubic_metres = float(KINDS[kind]["throughput"].split()[0])
    for times, is_unusual in ((1, False), (0, False), (1000, True), (0.001, True)):
        assert (UNUSUAL in findings(tank(kind, throughput=f"{cubic_metres * times} m3"), "warning")) == is_unusual


def test_the_warning_gives_the_volume_and_the_turnovers():
    # π/4 × 20² × 11 = 3,456 m³, and 5,000,000 / 3,456 = 1,447.
    assert "3,456 m³ 1,447 times" in words(tank(throughput="5000000 m3"), "turnovers")


def test_a_tank_of_six_millimetres_is_a_warning():
    assert ("implausible", "diameter") in findings(tank(diameter="0.0197 ft"), "warning")
