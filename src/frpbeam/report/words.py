"""Every phrase that the report code shows. The prose of a page is in its template."""

# The summary goes to the terminal too, so its phrases are plain ASCII.
STATUS = "Status"
COMPLETED = "Completed"
STOPPED = "STOPPED before failure: the capacity was not found"
FAILURE_MODE = "Failure mode"
FAILURE_MODES = {
    "frp_rupture": "FRP rupture",
    "frp_debonding": "FRP debonding",
    "concrete_crushing": "Concrete crushing",
    "steel_rupture": "Steel rupture",
    "shear": "Shear",
    "deflection_limit": "None up to the deflection limit",
}
DEBONDING = {
    "plate_end": "FRP debonding from its end",
    "intermediate_crack": "FRP debonding from a crack",
}
FRP_STRESS_LIMIT = "FRP reached its stress limit"
PEAK_LOAD = "Peak load"
HIGHEST_LOAD = "Highest load reached"
ULTIMATE_DEFLECTION = "Ultimate deflection"
DEFLECTION_REACHED = "Deflection reached"
CRACKING_LOAD = "Cracking load"
YIELD_LOAD = "Yield load"
DUCTILITY = "Ductility"
DISPLACEMENT_DUCTILITY = "Displacement ductility"
BRITTLE = "Brittle: it fails before its bars yield"
RESIDUAL_LOAD = "Residual load without FRP"
LOAD_RANGE = "90% of such tests"
CLOSE_BEHIND, NEXT_MODE = "Close behind", "Next nearest mode"
OF_ITS_LIMIT = "{}, at {:.0%} of its limit"
PEAK_FRP_STRESS = "Peak FRP stress"
HIGHEST_FRP_STRESS = "Highest FRP stress reached"
CAMBER = "Camber from jacking"
DEVIATOR_HEIGHT = "Jacked deviator height"
DEVIATOR_FORCE = "Jacked deviator force"
NOT_A_CAPACITY = "{} (not a capacity)"
UP_TO_LIMIT = "{} (up to the deflection limit)"
AT_LIMIT = "{} (the limit, not a failure)"
UPWARD = "{} upward"
DOWNWARD = "{} downward"
EACH = "{} each"
RANGE = "{} to {}"

# Plots
KEY_POINTS = {
    "jacked": "Jacked",
    "cracking": "Cracking",
    "diagonal_cracking": "Diagonal crack",
    "stirrup_yield": "Stirrups yield",
    "debonding": "FRP debonding starts",
    "yield": "Steel yields",
    "deviator_yield": "Deviator yields",
    "deviator_stop": "Deviator travel ends",
    "peak": "Peak",
    "ultimate": "Ultimate",
}
POINT_RESIDUAL = "Without FRP"
POINT_HIGHEST = "Highest load"
POINT_STOPPED = "Stopped"
POINT_LIMIT = "Deflection limit"
PLOT_STOPPED = "Stopped before failure: the highest load is not a capacity"
STOPPED_NAME = "{} (stopped)"
DEFLECTION_AXIS = {"midspan": "Midspan deflection (mm)", "tip": "Tip deflection (mm)"}
LOAD_AXIS = "Total load (kN)"
STRESS_AXIS = "Plate stress (MPa)"
STRESS_LIMIT = "Limit {:g} MPa"
SHEAR_AXIS = "Shear across the crack (kN)"
SHARES = {"concrete_kN": "Concrete", "stirrups_kN": "Stirrups", "frp_kN": "FRP"}
WEB_BARS = {
    "stirrup": "Stirrup at {:.0f}",
    "nsm_shear": "NSM bar at {:.0f}",
    "bonded_shear": "Sheet at {:.0f}",
}
STRAIN_AXIS = "Strain (‰)"
DEPTH_AXIS = "Depth (mm)"
AT_LOAD = "{}, {:.0f} kN"
CURVATURE_AXIS = "Mean curvature (1/m)"
MOMENT_AXIS = "Moment (kN·m)"
STEP_AXIS = "Step"
RESIDUAL_AXIS = "Residual"

# Drawings
POINT_LOAD = "P"
SHARED_LOAD = "P/{}"
UNIFORM_LOAD = "Uniform load, total P"
HEIGHTS_ENLARGED = "Heights drawn × {:g}"
BARS = "{count} Ø{diameter}"
BARS_AT = "{bars} at depth {depth}"
STIRRUPS = "Ø{diameter} @ {spacing}, {legs}-leg"
PLATE = "Plate {width} × {thickness}"
NSM = "NSM {}"
NSM_SIZE = "{size} @ {spacing}, {angle:g}°"
BONDED = "Bonded {}"
BONDED_SIZE = "{width} × {plies}"
PLIES = "{thickness} ({plies} plies)"
NSM_COUNT = "{count} of {width} × {thickness}"
WRAP = "{scheme} {size}"
SCHEMES = {"side": "Side FRP", "u_wrap": "U-wrap", "full_wrap": "Full wrap"}
STRIPS_SIZE = "{width} × {plies} @ {spacing}, {angle:g}°"
SHEET_SIZE = "{plies} thick, continuous, {angle:g}°"
WITH_ANCHORS = "{}, anchored"
LEGEND_BARS = "Bars"
LEGEND_STIRRUPS = "Stirrups"
LEGEND_NSM = "NSM FRP"
LEGEND_PLATE = "FRP plate"
LEGEND_BONDED = "Bonded FRP"
LEGEND_WRAP = "Shear FRP"
LEGEND_FRP = "FRP"
LEGEND_ANCHOR = "Anchor"
CRACK_WIDTH = "Crack width (mm)"
OVER = "over {:g}"
CRUSHED = "Crushed"
DETAIL = "Detail at the widest crack"

# Inputs
GEOMETRY = "Geometry"
SUPPORT = "Support"
SUPPORTS = {"simple": "Simply supported", "cantilever": "Cantilever"}
SPAN = "Span"
OVERHANG = "Overhang"
WIDTH_HEIGHT = "Width × height"
FLANGE = "Flange"
LOADING = "Loading"
LOADS = "Loads"
LOADS_AT = "At {}"
UNIFORM = "Uniform over the span"
PADS = "Pad length"
SUPPORT_WIDTH = "Support width"
SELF_WEIGHT = "Self-weight"
INCLUDED = {True: "Included", False: "Left out"}
PRELOAD = "Preload"
CONCRETE = "Concrete"
COMPRESSIVE_STRENGTH = "Compressive strength"
TENSILE_STRENGTH = "Tensile strength"
MODULUS = "Modulus"
FRACTURE_ENERGY = "Fracture energy"
BAR_LAYER = "Bars at depth {}"
STIRRUP_ZONE = "Stirrups from {} to {}"
NSM_ZONE = "NSM FRP from {} to {}"
FACES = "Faces"
FIBRE = "Fibre"
FIBRES = {"carbon": "Carbon", "glass": "Glass", "basalt": "Basalt", "aramid": "Aramid"}
SIZE = "Size"
STEEL_STRENGTHS = "Yield / tensile strength"
ULTIMATE_STRAIN = "Ultimate strain"
PRESTRESSED_PLATE = "Prestressed plate"
BONDED_ZONE = "Bonded FRP from {} to {}"
NSM_FLEXURE_ZONE = "Flexural NSM FRP from {} to {}"
WRAP_ZONE = "Shear FRP from {} to {}"
AREA = "Area"
DEPTH = "Depth"
ENDS = "Ends"
ANCHORED = {True: "Anchored", False: "Not anchored"}
BONDED_AT = "{}, before release"
SCHEME = "Scheme"
TOP_OFFSET = "Begins at depth"
ANCHORAGE = "Anchorage"
ANCHORAGES = {
    "none": "None",
    "fabric_strip": "Fabric strip",
    "steel_plate": "Steel plate",
    "self_locking": "Self-locking",
}
WIDTH_THICKNESS = "Width × thickness"
FAILS_AT = "Stress limit"
PRESTRESS = "Prestress"
ANCHORS = "Anchors"
DEVIATORS = "Deviators"
NONE = "None"
DEVIATOR_YIELD = "Deviator yield"
RIGID = "None (rigid)"
YIELDS_AT = "{force} at {displacement}"
STROKE = "Deviator stroke"
ANALYSIS = "Analysis"
PRESET = "Preset"
MESH_SIZE = "Mesh size"
DEFLECTION_LIMIT = "Deflection limit"
BOND, GLUED = "Bond", "Glued after stressing"
