"""The pages that are generated from the definitions of the options and the API."""
