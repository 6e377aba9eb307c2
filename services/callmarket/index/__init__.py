"""Where each product's sessions lie in the log, and the state from which each can be played.

All of it is a function of `commands`. It only saves time, and changes no answer.
"""
