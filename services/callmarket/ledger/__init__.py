"""All that speaks to Postgres, which is a projection of the topics and can be rebuilt from them."""
