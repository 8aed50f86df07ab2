"""The known layouts, one to a file. None knows of another.

A layout's `offers(sheet, hints)` yields a `Reading` for each way in which the sheet may have that
layout. For a market it only parts the rows into tables; their columns are told later. An offer
need not be right, since it is rated, and of those that rate alike the one listed first is taken.

A layout that only spells a market's table in its own way has `respelled(sheet)` instead. That
gives the sheet as the other layouts know it, or else as it came.
"""

from stableflow.formats.tables.guessing.layouts import (
    alternating_sides,
    bare_edges,
    counted_edges,
    counted_sides,
    forms,
    headed_edges,
    listed_vertices,
    matrix,
    pair_rows,
    parted_sides,
    roster,
    side_column,
    two_ranks,
    unparted_sides,
    whole_sheet,
)

SPELLINGS = (forms, roster, pair_rows)
LAYOUTS = (
    headed_edges,
    side_column,
    whole_sheet,
    counted_sides,
    parted_sides,
    listed_vertices,
    matrix,
    counted_edges,
    bare_edges,
    unparted_sides,
    alternating_sides,
    two_ranks,
)
