"""Checks of the RTL on disk against the reference model.

The model that both compare with decodes by another method than the circuit:

    code                              circuit                     model
    single errors                     predecoded match            sorted table of coset leaders
    BCH for two errors                algebraic location          the same table
    RS, 2 or 3 narrow check symbols   algebraic location          the same table
    those with erasures               Cramer's rule               Gaussian elimination
    other RS                          Peterson and Forney         Berlekamp-Massey, Gaussian elimination
    BCH for three errors              Peterson's formulas         Berlekamp's iteration, Chien search
    lanes, products                   the parts, on the syndrome  the parts' models, on the word
    Latin squares                     all votes at once           one flip at a time
    Golay                             weight tests                sorted table of coset leaders
    Reed-Muller                       majority logic              recursion on |u|u+v|

The tests check the model against komm and galois.
"""
