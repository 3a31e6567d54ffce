"""Tables as people keep them, in CSV, TSV and XLSX.

Text or a workbook becomes a `Sheet` of cells. `recognise` proposes the `Outline`s that a sheet may
have, by its headers and a sample; `read` has a reader for each shape; `signs` says why what a
reader yielded is hard to believe. `selection` takes the likeliest outline that yields a
believable shop, or refuses with the options that would settle the matter.
"""
