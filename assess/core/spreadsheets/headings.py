"""What the columns of a class list are called, by learning platforms in many languages and by people."""

import re
import unicodedata
from collections.abc import Sequence

# Each list runs from the surest heading to the least sure; of two columns, the surer is taken.
SPELLINGS = {
    "username": """username, sis login id, login id, login, login name, user login, user logon, logon, netid, net id,
        crsid, network id, computer username, account name, student username, student login, benutzername, anmeldename,
        nutzername, benutzerkennung, nom d'utilisateur, nombre de usuario, usuario, nom d'usuari, nome utente,
        nome de usuário, nome de utilizador, identificação de usuário, gebruikersnaam, användarnamn, brugernavn,
        brukernavn, käyttäjätunnus, nazwa użytkownika, uživatelské jméno, používateľské meno, felhasználónév,
        kullanıcı adı, логин, имя пользователя, όνομα χρήστη, ユーザ名, ユーザー名, 用户名, 帳號, 아이디, اسم المستخدم,
        שם משתמש, user id, uid, user, identifiant""",
    "email": """email address, email, student email, student email address, university email, primary email, mail,
        email id, e-mail-adresse, mailadresse, adresse de courriel, adresse courriel, courriel, adresse e-mail,
        adresse mail, dirección de correo, dirección de correo electrónico, dirección email, correo electrónico, correo,
        adreça electrònica, indirizzo email, endereço de email, e-mailadres, e-postadress, e-postadresse, e-post,
        sähköpostiosoite, sähköposti, adres e-mail, e-mailová adresa, e-mail cím, e-posta adresi, e-posta,
        адрес электронной почты, електронна пошта, διεύθυνση ηλεκτρονικού ταχυδρομείου, メールアドレス, 电子邮件地址,
        邮箱, 電子郵件信箱, 이메일 주소, 이메일, عنوان البريد الإلكتروني, כתובת דוא"ל""",
    "student_id": """sis user id, student id, student number, student no, student num, student nr, student id number,
        id number, id no, matriculation number, matriculation no, matric number, matric no, matric, registration number,
        registration no, reg no, reg number, enrolment number, enrollment number, roll number, roll no, student code,
        student ref, sis id, university id, org defined id, matrikelnummer, matrikelnr, matr nr, id-nummer,
        studierenden-id, numéro d'identification, numéro étudiant, numéro d'étudiant, n° étudiant, no étudiant,
        code étudiant, matricule, número de id, número id, número de identificación, id de estudiante,
        número de estudiante, matrícula, matricola, codice identificativo, número de identificação, studentnummer,
        studentennummer, opiskelijanumero, tunnistenumero, numer id, numer indeksu, numer albumu, identifikační číslo,
        azonosítószám, öğrenci numarası, öğrenci no, kimlik numarası, id numarası, индивидуальный номер,
        αριθμός μητρώου, idナンバー, 学籍番号, 学号, 學號, 학번, رقم المعرف, מספר זיהוי, candidate number, candidate no,
        sid, id, student #""",
    "first": """first name, first names, given name, given names, forename, forenames, first, given, fname,
        student first name, vorname, prénom, prénoms, voornaam, förnamn, fornavn, etunimi, imię, křestní jméno,
        krstné meno, keresztnév, prenume, nombres, primeiro nome, nome próprio, adı, ad, имя, ім'я, μικρό όνομα, όνομα,
        名, 名字, الاسم الأول, שם פרטי""",
    "last": """last name, surname, family name, last, family, lname, student last name, student surname, nachname,
        familienname, nom de famille, apellidos, apellido, cognoms, cognome, sobrenome, apelido, achternaam, efternamn,
        efternavn, etternavn, sukunimi, nazwisko, příjmení, priezvisko, vezetéknév, nume de familie, soyadı, soyad,
        фамилия, прізвище, επίθετο, επώνυμο, 姓, 姓氏, 성, الاسم الأخير, اسم العائلة, שם משפחה""",
    "full": """full name, student name, name of student, student full name, first name / last name,
        first name / surname, last name first name, surname first name, surname forename, display name, sortable name,
        candidate name, vollständiger name, name vorname, nom complet, nom prénom, nombre completo, apellidos y nombre,
        nombre y apellidos, nome completo, volledige naam, imię i nazwisko, adı soyadı, ad soyad, фио, 氏名, 姓名,
        성명""",
    # Beside a first name these mean the surname, and beside a surname the first name.
    "name": "name, nom, nombre, nome, naam, namn, navn, nimi, jméno, meno, név, nume, 이름, student, étudiant",
    "middle": "middle name, middle names, tussenvoegsel",
    "section": "section",
}


def fold(heading: str) -> str:
    """Without case, accents, spaces or punctuation."""
    letters = unicodedata.normalize("NFKD", heading.casefold().replace("ı", "i"))
    return "".join(letter for letter in letters if letter.isalnum() or letter == "#")


KNOWN = {
    fold(spelling): (meaning, rank)
    for meaning, spellings in SPELLINGS.items()
    for rank, spelling in enumerate(spellings.split(","))
}
LEAST_SURE = len(KNOWN)
# For folded headings that are not listed, such as "University E-mail Address" and "Student Reg. Number".
LIKELY = {
    "email": re.compile(r"(student|univ|college|school|campus|institution|official|work)[a-z]*mail(address)?"),
    "student_id": re.compile(r"(student|univ|college|campus|matric|regist|enrol)[a-z]*(number|num|no|nr|id|#)"),
}


# A form's heading is its question.
ASKED = re.compile(
    r"(?:(?:please\s+)?(?:what is|what['’]s|enter|type|give|state|provide)\s+)?your\s+(.+)", re.IGNORECASE
)


def find_columns(headings: Sequence[str]) -> dict[str, int]:
    """The column that holds each thing, by the keys of SPELLINGS."""
    found = [(known, column) for column, heading in enumerate(headings) if (known := _meaning(heading))]
    columns: dict[str, int] = {}
    # A form numbers its responses under "ID", and asks for the student's own number in a sentence.
    is_form = {"id", "starttime", "completiontime"} <= set(map(fold, headings))
    found = [(known, column) for known, column in found if not (is_form and fold(headings[column]) == "id")]
    for (meaning, _), column in sorted(found):
        columns.setdefault(meaning, column)
    if is_canvas(headings) and "username" in columns and fold(headings[columns["student_id"]]) == "id":
        # Canvas's own number means nothing to the university, so it serves only where there is nothing else.
        del columns["student_id"]
    return columns


def is_canvas(headings: Sequence[str]) -> bool:
    folded = set(map(fold, headings))
    return "id" in folded and bool({"sisloginid", "sisuserid"} & folded or {"student", "section"} <= folded)


def _meaning(heading: str) -> tuple[str, int] | None:
    if known := KNOWN.get(fold(heading)):
        return known
    # "Apellido(s)", "Email (university)"; but a number in brackets marks a column of grades.
    if known := KNOWN.get(fold(re.sub(r"\(\D*\)", "", heading))):
        return known[0], LEAST_SURE
    if (asked := ASKED.fullmatch(heading.strip())) and (known := _meaning(asked[1])):
        return known
    guesses = (meaning for meaning, pattern in LIKELY.items() if pattern.fullmatch(fold(heading)))
    return None if "phone" in fold(heading) else next(((meaning, LEAST_SURE + 1) for meaning in guesses), None)
