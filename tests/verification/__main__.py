from tests.verification.page import PAGE, page

PAGE.write_text(page(), encoding="utf-8", newline="\n")
print(f"wrote {PAGE}")
