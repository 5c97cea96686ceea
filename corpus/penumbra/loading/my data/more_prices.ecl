stock(tea, 12).
