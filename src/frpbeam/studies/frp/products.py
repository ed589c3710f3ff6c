"""The FRP products that a design may choose from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

Form = Literal["sheet", "plate", "bar", "strip"]

# Which forms can make each kind of scheme.
FORMS: dict[str, tuple[Form, ...]] = {
    "bonded_flexure": ("sheet", "plate"),
    "nsm_flexure": ("bar", "strip"),
    "bonded_shear": ("sheet",),
}


@dataclass(frozen=True)
class Product:
    """`keys` are what it puts in a [[strengthening]] table. `name` is None for the file's own.

    A sheet is cut to any width, and priced by the m² of one ply. The rest are priced by the metre.
    """

    name: str | None
    form: Form
    keys: Mapping[str, Any]
    price: float | None = None
    max_plies: int | None = None


@dataclass(frozen=True)
class ProductTable:
    """A user's products: all with a price, or none."""

    products: tuple[Product, ...]
    warnings: tuple[str, ...] = ()

    @property
    def priced(self) -> bool:
        return all(product.price is not None for product in self.products)
