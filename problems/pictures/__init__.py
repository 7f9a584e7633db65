"""Pictures that people bring: checked, limited in size, and stripped of all but what is seen."""
