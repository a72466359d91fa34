"""Finding balances: questions, stop rules, results and the methods behind them."""
