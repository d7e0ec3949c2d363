# What is made from a report: tables, figures and the page.
