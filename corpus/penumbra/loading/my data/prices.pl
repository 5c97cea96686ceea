:- include(more_prices).
price(tea, 3).
