"""A passive resistance-capacity ladder, fitted in the frequency domain."""
