PUBLIC = {"start", "callback"}
