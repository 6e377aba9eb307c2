"""What a session keeps in Postgres, and in what form."""
