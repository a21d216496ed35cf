"""Reads requests to act, for a domain whose verbs have typed roles.

People give a request's values in any order and over several clauses, which a tree attaches badly. So the
phrases of the lattice are given to roles by their types, and every other word must be accounted for.
"""
