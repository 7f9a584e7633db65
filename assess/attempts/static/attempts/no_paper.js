// Goes back to the exam's own page as soon as the site answers. That page sends any answers that are left.

const tryAgain = () => fetch(location.href, { method: "HEAD", redirect: "manual" }).then(({ status }) => status < 500 && location.reload(), () => {});

addEventListener("online", tryAgain);
setInterval(tryAgain, 5000);
