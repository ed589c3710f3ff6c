"""The section as the shear formulas see it."""

from dataclasses import dataclass

from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.concrete import Concrete
from frpbeam.model.geometry import Section
from frpbeam.model.steel import Bars
from frpbeam.results.steps import Source, Working


@dataclass(frozen=True)
class Web:
    """Sizes in mm. `cover` is clear, under the outermost bars."""

    b: float
    h: float
    d: float
    cover: float
    As: float
    section: Section
    concrete: Concrete
    Es: float

    @property
    def top(self) -> float:
        """The depth at which the web begins."""
        return self.section.web.top

    @property
    def net_height(self) -> float:
        """The height over which NSM bars are well anchored."""
        return max(self.h - self.top - 2 * self.cover, 0.0)

    def working(self) -> Working:
        """Start a calculation that knows the section's symbols."""
        sizes = {"b": self.b, "h": self.h, "d": self.d, "hf": self.top, "As": self.As}
        strengths = {"f'c": self.concrete.fc, "fcu": self.concrete.fcu}
        return Working(sizes | strengths | {"cover": self.cover})


def tension_bars(beam: Beam) -> list[Bars]:
    """Return every layer below mid-height."""
    return [layer for layer in beam.bars if layer.depth > beam.section.height / 2]


def web_of(beam: Beam) -> Web:
    """Return the beam's web."""
    section, tension = beam.section, tension_bars(beam)
    area = sum(layer.As for layer in tension)
    return Web(
        b=section.width,
        h=section.height,
        d=sum(layer.As * layer.depth for layer in tension) / area,
        cover=min(section.height - layer.depth - layer.db / 2 for layer in tension),
        As=area,
        section=section,
        concrete=beam.concrete,
        Es=sum(layer.As * layer.Es for layer in tension) / area,
    )


def chinese_strengths(work: Working, concrete: Concrete, fcu: float) -> tuple[float, float]:
    """Return the mean prism and tensile strengths in MPa, for a cube strength `fcu`."""
    source = Source(msg("GB 50010, mean values"))
    work.let({"fcu": fcu})
    fc = work.step(msg("Prism strength"), "fc = 0.76 × {fcu}", 0.76 * fcu, "MPa", source)
    if ft := concrete.tensile_strength:
        work.let({"ft": ft})
        return fc, work.step(
            msg("Tensile strength"), "ft = {ft}", ft, "MPa", Source(msg("The beam file"))
        )
    ft = 0.395 * fcu**0.55
    return fc, work.step(msg("Tensile strength"), "ft = 0.395 × {fcu}^0.55", ft, "MPa", source)
