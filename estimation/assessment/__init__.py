"""From a prepared window to an answer to sign: run the methods, test them, and judge the result."""
