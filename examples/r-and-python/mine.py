import statsmodels.api as sm


def huber(x, y, k):
    fit = sm.RLM(y, sm.add_constant(x), M=sm.robust.norms.HuberT(k)).fit()
    return {"slopes": fit.params[1:], "std_errors": fit.bse[1:]}
