"""How each role in the Markov blanket looks. Shape says it as well as colour."""

ROLE_COLOURS = {
    "class": "#5F6F89",
    "parent": "#D9822B",
    "child": "#6474E5",
    "spouse": "#12A594",
    "outside": "#8B919A",
    "waiting": "#8B919A",
}
ROLE_SHAPES = {
    "class": "pill",
    "parent": "hexagon",
    "child": "box",
    "spouse": "slant",
    "outside": "dashed",
    "waiting": "plain",
}
REMOVED_COLOUR = "#E5484D"
