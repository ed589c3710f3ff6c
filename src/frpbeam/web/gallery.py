"""The examples that the page offers. A wheel holds them here; a checkout has them at its root."""

from pathlib import Path

from frpbeam.io.beams.beam_file import read_beam
from frpbeam.model.beam import Beam

EXAMPLES = {
    "b1-1200": ("Plate over a yielding deviator", "Beam B1-1200 of Liu et al. (2024)."),
    "b2": ("Plate over two rigid deviators", "Beam B2 of Liu et al. (2024)."),
    "b0": ("Unstrengthened beam", "Control beam B0 of Liu et al. (2024)."),
    "bonded-plate": ("Bonded carbon plate", "Glued on while the beam carries its dead load."),
    "nsm-strips": ("Prestressed NSM strips", "Three carbon strips in grooves in the soffit."),
    "bf5": ("Inclined NSM bars in shear", "Beam BF5 of Zhang, Sun and Li."),
    "aci-bonded-flexure": ("ACI 440.2R: flexure", "The beam of the guide's example 16.3."),
    "aci-u-wrap-shear": ("ACI 440.2R: shear", "A T-beam with U-wraps near both supports."),
    "gb-bonded-flexure": ("GB 50367: flexure", "A floor beam with two plies of carbon sheet."),
    "gb-shear-wraps": ("GB 50367: shear", "A T-beam with anchored U-wraps."),
}


def example(name: str) -> Beam:
    here = Path(__file__).parent
    folder = here / "examples" if (here / "examples").is_dir() else here.parents[2] / "examples"
    return read_beam(folder / f"{name}.toml")


def opening_beam() -> Beam:
    return example(next(iter(EXAMPLES)))
