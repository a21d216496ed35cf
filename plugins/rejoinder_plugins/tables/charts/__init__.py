"""Requests for a chart, and follow-ups that change one.

A request is either an ordinary question with a chart's name beside it, which is read and checked as any
other, or a loose row of columns and chart words: "price vs size, colour by town". The row is cut into
`pieces`, these are gathered into `terms`, and the terms' types decide the chart's `shape`. A piece that finds
no place ends the attempt.
"""
