import pytest
import xlsxwriter
from example_beams import EXAMPLES
from workbooks import write_xlsx

from frpbeam import InputError
from frpbeam.io.beams.products import read_products

HEAD = "name,form,fibre,modulus_GPa,strength_MPa,thickness_mm"
ROW = "A,sheet,carbon,235,3500,0.167"
KEYS = {"modulus": 235_000, "strength": 3500, "fibre": "carbon", "thickness": 0.167}


def read(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "products.csv").write_text(text, encoding=encoding)
    return read_products(path)


def test_the_example_has_every_form_and_prices():
    table = read_products(EXAMPLES / "products.csv")
    assert {product.form for product in table.products} == {"sheet", "plate", "bar", "strip"}
    assert (table.priced, table.warnings) == (True, ())


def test_a_european_spreadsheet_with_a_title(tmp_path):
    text = f"Stock\n\n{HEAD.upper()},rupture_strain\n{ROW},1.6 %\n"
    (product,) = read(tmp_path, text.replace(",", ";").replace(".", ","), "utf-16").products
    assert product.keys == KEYS | {"rupture_strain": 0.016}


def test_a_workbook(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "products.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEAD.split(","), "max_plies"])
        sheet.write_row(1, 0, ["碳纤维布", "Sheet", "carbon", 235, 3500, 0.167, 3])
    (product,) = read_products(tmp_path / "products.xlsx").products
    assert (product.name, product.keys, product.max_plies) == ("碳纤维布", KEYS, 3)


def test_a_plate_priced_by_area_costs_its_width(tmp_path):
    text = f"{HEAD},width_mm,price_per_m2\nP,plate,carbon,165,2500,1.2,50,300"
    assert read(tmp_path, text).products[0].price == 15


def test_a_misspelt_column_is_not_passed_over_in_silence(tmp_path):
    (warning,) = read(tmp_path, f"{HEAD},rupture_strian\n{ROW},0.01").warnings
    assert "did you mean rupture_strain" in warning


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2", "is not a table of products"),
        (HEAD, "has no products"),
        (f"{HEAD.replace('fibre', 'kind')}\n{ROW}", "no column headed fibre"),
        (f"{HEAD}\n{ROW.replace('235', '235000')}", "line 2, modulus_GPa: .*in GPa"),
        (f"{HEAD}\n{ROW.replace('sheet', 'plate')}", "line 2, width_mm: is missing"),
        (f"{HEAD}\n{ROW.replace('sheet', 'shet')}", 'did you mean "sheet"'),
        (f"{HEAD},rupture_strain\n{ROW},1.6", "rupture_strain: .*fraction"),
        (f"{HEAD},max_plies\n{ROW},2.5", "max_plies: must be a whole number"),
        (f"{HEAD},price_per_m\n{ROW},3", "give price_per_m2"),
        (f"{HEAD}\n\x1b[32m{ROW}", "name: has control characters"),
        (f"{HEAD}\n{ROW}\n{ROW}", "rename one"),
        (f"{HEAD},price_per_m2\n{ROW},30\nB{ROW},", "line 3: has no price"),
    ],
)
def test_a_fault_names_its_place(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"products\.csv: .*{message}"):
        read(tmp_path, text)


def test_other_units_blanks_and_hashed_names(tmp_path):
    head = "Name,Form,Fiber,Modulus (MPa),Strength,Thickness [cm],width_mm,rupture_strain (%)"
    table = read(tmp_path, f"{head}\n,,,,GPa,,,\n#A,sheet,carbon,235000,3.5,0.0167,—,1.6\n# {ROW}")
    (product,) = table.products
    assert (product.name, product.keys) == ("#A", KEYS | {"rupture_strain": 0.016})
    assert table.warnings == ('Rows of the table that are left out: 4 ("# A").',)


def test_a_currency_in_the_row_of_units(tmp_path):
    text = f"{HEAD},price_per_m2\n,,,GPa,MPa,mm,$/m2\n{ROW},30"
    assert read(tmp_path, text).products[0].price == 30


def test_a_merged_cell_serves_every_product_beside_it(tmp_path):
    row = ROW.split(",")
    rows = [[*HEAD.split(","), "max_plies"], [*row, 2], ["B", None, *row[2:]]]
    table = read_products(write_xlsx(tmp_path / "products.xlsx", rows, ["B2:B3", "G2:G3"]))
    assert [(p.form, p.max_plies) for p in table.products] == [("sheet", 2)] * 2
