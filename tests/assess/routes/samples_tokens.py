from assess.integrations.api.tokens import find_token, issue_token

ONLY = {"revoke": {"student"}}


def arguments(world):
    return {"token_id": find_token(issue_token(world.student.user, "Notebook")).pk}
