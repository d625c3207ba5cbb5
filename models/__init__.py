"""Pure numerics: arrays and parameters in, arrays out."""
