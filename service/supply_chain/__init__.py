"""The supply-chain model as a service."""
