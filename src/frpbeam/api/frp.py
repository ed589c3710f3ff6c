"""The function behind `frpbeam design --code`, and its result."""

from pathlib import Path
from typing import Any

from frpbeam.api.common import File, Reported, require_beam
from frpbeam.codes.catalogue import code_named
from frpbeam.io.beams.beam_file import beam_text
from frpbeam.io.beams.products import read_products
from frpbeam.model.beam import Beam
from frpbeam.report.page.folder import Files
from frpbeam.studies.frp.design import FrpDesign, design


class FrpDesignResult(FrpDesign, Reported):
    """The outcome of `design_frp`: the design, with the check of the designed beam."""

    _report = "calculation"

    def save(self, directory: File, *, lang: str = "en", units: str = "si") -> list[Path]:
        """Write the new beam file, its calculation and the JSON, and return their paths.

        If no design passes, there is no beam file, and the calculation is of the nearest attempt.
        """
        return self._save(directory, lang, units)

    def _files(self, **more: Any) -> Files:
        return {"designed.toml": beam_text(self.beam) if self.passed else None, **super()._files()}

    def __repr__(self) -> str:
        return (
            f"FrpDesignResult(name={self.beam.name!r}, code={self.code!r}, status={self.status!r})"
        )


def design_frp(beam: Beam, code: str, *, products: File | None = None) -> FrpDesignResult:
    """Find the least FRP with which `beam` passes every check of `code`.

    The beam's schemes say where the FRP goes. It is made of their own material, or chosen from the
    table `products`, in CSV or Excel. Raises InputError if the beam has no demand.
    """
    require_beam(beam)
    checker = code_named(code).check
    table = None if products is None else read_products(products)
    return FrpDesignResult(**vars(design(beam, checker, table)))
