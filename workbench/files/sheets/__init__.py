"""Safety data sheets: `reading` reads them, and `pictures` draws their pages.

The PDF library runs only in a child process, which imports this package. So nothing is imported here.
"""
