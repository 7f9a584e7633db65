"""A learning platform on loopback. lti1p3platform signs its launches and checks every token that Assess sends it.

Where Moodle or Canvas does something of its own, so does this: see `recorded.py` for Moodle's traffic.
"""

import logging
import threading
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import cache
from html import escape
from itertools import count
from urllib.parse import urlencode

import flask
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from jwcrypto.jwk import JWK
from lti1p3platform import service_connector as services
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.response import generate_next_link
from lti1p3platform.score import UpdateScoreStatus
from werkzeug.serving import make_server

from tests.assess.integrations.lti import recorded

MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
INSTRUCTOR, LEARNER = f"{MEMBERSHIP}#Instructor", f"{MEMBERSHIP}#Learner"
ASSISTANT = f"{MEMBERSHIP}/Instructor#TeachingAssistant"
TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
PAGE = 2


@cache
def key_pair(owner):
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem(private_key=True, password=None).decode(), key.export_to_pem().decode()


class Keys(Registration):
    """Reads the private key once. Checking it for each signature would take most of the tests' time."""

    get_platform_private_key = staticmethod(cache(lambda: load_pem_private_key(key_pair("platform")[0].encode(), None)))
    get_kid = staticmethod(cache(lambda: Registration.get_jwk(key_pair("platform")[1])["kid"]))


class Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self, **kwargs):
        return self._registration


class Received(Request):
    def build_metadata(self, request):
        return {
            "method": request.method,
            "form_data": request.form.to_dict(),
            "get_data": {name: int(text) if name == "page" else text for name, text in request.args.items()},
            "headers": request.headers,
            "json": request.get_json(force=True, silent=True),
        }


class Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        return launch_data


class Gradebook(services.AssignmentsGradesService):
    def __init__(self, lms):
        super().__init__(Received(flask.request), lms.configuration, f"{lms.url}/items")
        self.lms = lms

    def find_lineitems(self, **filters):
        return {"content": list(self.lms.columns.values()), "has_next": False}

    def create_lineitem(self, creation_data):
        return self.lms.add_column(creation_data)

    def update_score(self, line_item_id, score):
        """As Moodle does, this refuses a score that is not at least a whole second newer than the last."""
        key = (line_item_id, score["userId"])
        if line_item_id not in self.lms.columns:
            flask.abort(404)
        if score["userId"] not in self.lms.people:
            return UpdateScoreStatus.NOTAPPLIED
        if key in self.lms.scores and _second(score) <= _second(self.lms.scores[key]):
            return UpdateScoreStatus.OLD_TIMESTAMP
        self.lms.refuse_as_moodle(*key)
        self.lms.submit_as_canvas(score)
        self.lms.scores[key] = score
        self.lms.accepted.append(score.get("scoreGiven"))
        return UpdateScoreStatus.SUCCESS

    def get_results(self, line_item_id, page=1, **filters):
        """Scaled to the column's own maximum, two to a page."""
        most = self.lms.columns[line_item_id].get("scoreMaximum", 100)
        held = self.lms.marks(line_item_id).items()
        results = [
            {"userId": user, "resultScore": round(a / b * most, 5), "resultMaximum": most} for user, (a, b) in held
        ]
        self.ags.lineitem_url = f"{self.lms.url}/items/{line_item_id}"
        return {"content": results[(page - 1) * PAGE : page * PAGE], "has_next": page * PAGE < len(results)}

    find_lineitem = update_lineitem = delete_lineitem = None


class ClassList(services.NamesRoleProvisioningService):
    def __init__(self, lms):
        super().__init__(Received(flask.request), lms.configuration, lms.pages_at or f"{lms.url}/members")
        self.lms = lms

    def get_context_by_id(self):
        return Context(self.lms.course_id, "CE2", "Structures 2")

    def get_member_data_page(self, page=1, limit=None):
        people = [each | self.lms.listed_as.get(key, {}) for key, each in self.lms.people.items()]
        return {"content": people[(page - 1) * PAGE : page * PAGE], "has_next": page * PAGE < len(people)}

    def clean_members(self, members):
        """The library would refuse to send a member who has no roles."""
        return [{name: value for name, value in each.items() if value is not None} for each in members]


class LearningPlatform:
    """One course. `interfere(request)` runs before each request, and may answer in its place."""

    def __init__(self, url, tool_url):
        self.url, self.course_id, self.pages_at = url, "course-1", None
        self.people, self.links, self.columns, self.scores = {}, {}, {}, {}
        self.column_numbers = count(1)
        self.accepted, self.requests, self.interfere = [], [], lambda request: None
        # Moodle's: what the class list says differently, and by (column, user) the grades that a teacher has touched.
        self.listed_as, self.locked, self.overrides = {}, set(), {}
        # Canvas's: when each student is taken to have submitted, and how often they may.
        self.submissions, self.attempts_allowed = {}, None
        self.registration = Keys().set_iss(url).set_client_id("assess-client").set_deployment_id("d1")
        self.registration.set_oidc_login_url(f"{tool_url}/lti/login/").set_tool_key_set_url(f"{tool_url}/lti/jwks/")
        self.registration.set_launch_url(f"{tool_url}/lti/launch/").set_deeplink_launch_url(f"{tool_url}/lti/launch/")
        self.registration.set_platform_public_key(key_pair("platform")[1])
        self.configuration = Configuration(registration=self.registration)

    def details(self):
        """What an administrator types into Assess."""
        urls = {"authorization_url": "auth", "token_url": "token", "key_set_url": "keys"}
        named = {"name": "Test platform", "issuer": self.url, "client_id": "assess-client", "deployment_ids": "d1"}
        return named | {field: f"{self.url}/{path}" for field, path in urls.items()}

    def add(self, user_id, *roles, **details):
        usual = {"name": user_id.replace("-", " ").capitalize(), "email": f"{user_id}@example.edu"}
        self.people[user_id] = {"user_id": user_id, "roles": list(roles)} | usual | details

    def add_column(self, item):
        number = str(next(self.column_numbers))
        self.columns[number] = item | {"id": f"{self.url}/items/{number}?type=7"}
        return self.columns[number]

    def add_link(self, item):
        column = self.add_column(item["lineItem"])["id"] if "lineItem" in item else None
        self.links[name := f"link-{len(self.links) + 1}"] = item | {"column": column}
        return name

    def marks(self, column="1"):
        """What the gradebook shows. Moodle takes a score for an overridden grade, and goes on showing the override."""
        given = {key: (score.get("scoreGiven"), score["scoreMaximum"]) for key, score in self.scores.items()}
        shown = (given | self.overrides).items()
        return {user: mark for (item, user), mark in shown if item == column and mark[0] is not None}

    def refuse_as_moodle(self, column, user_id):
        if (column, user_id) in self.locked:
            flask.abort(flask.make_response(recorded.score_reply(500)))
        if INSTRUCTOR in self.people[user_id]["roles"]:
            flask.abort(flask.make_response(recorded.score_reply(400)))

    def submit_as_canvas(self, score):
        """Each score is a new submission, dated on arrival, unless the extension says otherwise."""
        extension, made = score.get(CANVAS_SUBMISSION, {}), self.submissions.setdefault(score["userId"], [])
        if extension.get("new_submission", True):
            if len(made) == self.attempts_allowed:
                flask.abort(flask.make_response({"errors": {"message": "No attempts are left"}}, 422))
            at = extension.get("submitted_at")
            made.append(datetime.fromisoformat(at) if at else datetime.now(UTC))

    def login_url(self, user_id, link):
        login = Login(None, self.configuration)
        login.set_lti_message_hint(link)
        return login.initiate_login(user_id)

    def answer(self, asked, lifetime=300, **claims):
        """The `state` and `id_token` for an authentication request. The link "choose" asks for a deep link."""
        launch = Launch(type("Asked", (), {"get_data": asked}), self.configuration).set_id_token_expiration(lifetime)
        person, hint = self.people[asked["login_hint"]], asked["lti_message_hint"]
        link = self.links.get(hint, {})
        launch.set_user_data(person["user_id"], person["roles"], person["name"], person["email"])
        launch.set_launch_context_claim(self.course_id, context_title="Structures 2", context_label="CE2")
        launch.set_resource_link_claim(hint)
        launch.set_custom_parameters_claim(link.get("custom", {}))
        launch.set_ags(f"{self.url}/items", link.get("column")).set_nrps(f"{self.url}/members?limit={PAGE}")
        if hint == "choose":
            launch.set_dl(f"{self.url}/chosen", extra_data={"section": 3})
        launch.set_extra_claims(recorded.launch_claims(person) | claims)
        return launch.lti_launch()


def _second(score):
    return int(datetime.fromisoformat(score["timestamp"]).timestamp())


def _service(service, handler, **arguments):
    outcome = service.handle_resp(getattr(service, handler), **arguments)
    body = outcome.result or {"error": outcome.message}
    headers = {"Link": generate_next_link(body["next"])} if body.get("next") else {}
    return flask.jsonify(body.get("content", body)), outcome.code, headers


def _add_pages(app, lms):
    @app.get("/course")
    def course():
        address = f"/start?{urlencode(flask.request.args)}"
        frame = f'<iframe title="Assess" src="{escape(address)}" style="width: 95%; height: 560px"></iframe>'
        return f'<!doctype html><h1>Test platform</h1><p><a href="{escape(address)}">In this window</a></p>{frame}'

    @app.get("/start")
    def start():
        return flask.redirect(lms.login_url(flask.request.args["user"], flask.request.args["link"]))

    @app.get("/auth")
    def authenticate():
        fields = lms.answer(flask.request.args.to_dict())
        inputs = "".join(
            f'<input type="hidden" name="{name}" value="{fields[name]}">' for name in ("state", "id_token")
        )
        return f'<form method="post" action="{fields["launch_url"]}">{inputs}</form><script>document.forms[0].submit()</script>'  # noqa: E501

    @app.post("/chosen")
    def chosen():
        (item,) = lms.configuration.validate_deeplinking_resp(flask.request.form)
        return f"Added {lms.add_link(item)}: {escape(item['title'])}"


def _add_services(app, lms):
    @app.before_request
    def interfere():
        lms.requests.append(flask.request.path)
        return lms.interfere(flask.request)

    @app.get("/keys")
    def keys():
        return lms.configuration.get_jwks()

    @app.post("/token")
    def token():
        return lms.configuration.get_access_token(flask.request.form)

    @app.get("/members")
    def members():
        return _service(ClassList(lms), "handle_get_members")

    @app.route("/items", methods=["GET", "POST"])
    def items():
        reading = flask.request.method == "GET"
        return _service(Gradebook(lms), "handle_get_lineitems" if reading else "handle_create_lineitem")

    @app.get("/items/<item>/results")
    def results(item):
        return _service(Gradebook(lms), "handle_get_results", line_item_id=item)

    @app.post("/items/<item>/scores")
    def scores(item):
        return _service(Gradebook(lms), "handle_update_score", line_item_id=item)


@contextmanager
def running_platform(tool_url, certificate=None):
    """With `certificate`, the paths of one and of its key, it is on HTTPS."""
    logging.getLogger("werkzeug").setLevel(logging.WARNING)
    app = flask.Flask(__name__)
    server = make_server("127.0.0.1", 0, app, threaded=True, ssl_context=certificate)
    lms = LearningPlatform(f"{'https' if certificate else 'http'}://127.0.0.1:{server.server_port}", tool_url)
    _add_pages(app, lms)
    _add_services(app, lms)
    thread = threading.Thread(target=server.serve_forever, args=[0.01])
    thread.start()
    try:
        yield lms
    finally:
        server.shutdown()
        thread.join()
