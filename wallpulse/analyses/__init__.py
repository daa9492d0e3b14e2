"""The public function and the result of each analysis."""
