"""Fair values. Floats stay inside the models: a value or a delta leaves as whole billionths."""
