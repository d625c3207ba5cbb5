"""The behavioural SEIR model of Arnon, Ricco and Smetters (2020), with masks and vaccination."""
