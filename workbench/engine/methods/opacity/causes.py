"""From a plume's look and its main contributor to a cause and a test (Yet 2010, tables 2.3 to 2.5 and section 5.2)."""

from workbench.i18n import N_

LOOKS = {
    "changing": (N_("A colour that shifts with the viewing angle is light scattered by fine particles."), "fine"),
    "dark": (N_("A dark plume is light blocked by ash or unburnt carbon."), "coarse"),
    "brown": (N_("A red-brown that holds from every angle is light absorbed by NO₂."), "no2"),
    "white": (N_("A white plume that soon clears is condensed water, which this method leaves out."), "water"),
}
"""What each look means, and the contributor that it points to."""

CAUSES = {
    "no2": (
        N_("Likely cause: NO₂ in the stack"),
        N_("Much excess air, a hot flame or metals in the ash turn more of the NO into NO₂."),
        N_("measure NO₂ directly, and NOx by US EPA Method 7D or a chemiluminescence monitor."),
    ),
    "downwind": (
        N_("Likely cause: NO₂ formed downwind"),
        N_("In still air, ozone turns the plume's NO into NO₂, so the brown appears far from the stack."),
        N_("sample the plume from a balloon, model the conversion, or analyse the plume's colour."),
    ),
    "penetration": (
        N_("Likely cause: fine ash passing the ESP"),
        N_("A change of coal, gas flow or ash resistivity costs an ESP its finest particles first."),
        N_(
            "sample in the stack by Method 17, size the catch, and examine it by electron microscope. "
            "Silicon means ash."
        ),
    ),
    "acid": (
        N_("Likely cause: sulfuric acid mist"),
        N_("Below its dew point the acid forms droplets of the size that scatters most. An SCR adds to the acid."),
        N_("measure SO₃ by controlled condensation after the ESP, and look for sulfate in the fine catch."),
    ),
    "fgd": (
        N_("Likely cause: solids carried over from a scrubber"),
        N_("Slurry that passes a fouled or overloaded mist eliminator dries to fine particles."),
        N_("sample before and after the scrubber, and balance the elements. Much calcium means carry-over."),
    ),
    "ash": (
        N_("Likely cause: poor collection or poor combustion"),
        N_("Coarse ash or unburnt carbon is reaching the stack."),
        N_("test the collector's efficiency, sample by Method 17, and measure the ash's loss on ignition."),
    ),
    "outside": (
        N_("Likely cause: particles formed outside the stack"),
        N_("Acid condenses as the plume cools, and reactions in the air add sulfate and nitrate."),
        N_("measure SO₃ by controlled condensation, and sample the air downwind."),
    ),
}
"""Title, explanation and confirming tests."""


def likely_causes(main: str, regime: str, colour: str, forms_outside: bool) -> list[str]:
    by_contributor = {
        "no2": ["no2"],
        "coarse": ["ash"],
        "fine": ["penetration"] if regime == "HOT" else ["acid", "fgd", "penetration"],
    }
    causes = by_contributor.get(main, []) + by_contributor.get(LOOKS[colour][1] if colour else "", [])
    if forms_outside:
        causes.append("downwind" if colour == "brown" else "outside")
    return list(dict.fromkeys(causes))
