"""The next outbreak: ages, hospitals and jobs, for any place and pathogen."""
