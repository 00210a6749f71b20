"""The findings in words, figures and tables: for the page, the report and a notebook."""
