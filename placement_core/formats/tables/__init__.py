"""Tables as people keep them, in CSV, TSV and XLSX.

Text or a workbook becomes a `Sheet` of cells; `shapes` finds its `Outline`; a `Table` hands out
the columns; and the reader of that shape makes the scenario. `choice` runs these in turn.
"""
