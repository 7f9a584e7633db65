"""Who people are: accounts, signing in, invitations and passwords."""
