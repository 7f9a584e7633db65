"""Who people are: accounts, signing in, invitations, passwords and the site's rules of access."""
